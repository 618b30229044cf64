<vector xmlns:android="http://schemas.android.com/apk/res/android"
  android:width="48dp" android:height="48dp" android:viewportWidth="48" android:viewportHeight="48">
  <path android:fillColor="#0B5C73" android:pathData="M24,2a22,22 0,1 0,0 44a22,22 0,1 0,0 -44z" />
  <path android:fillColor="#FFFFFF" android:pathData="M13,15h22v4H13zM13,22h22v4H13zM13,29h14v4H13z" />
</vector>
